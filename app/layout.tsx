import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "@/components/ui/tokens.css";
import "@/components/ui/ui.css";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Providers } from "@/components/ui/providers";

export const metadata: Metadata = { title: "Skein", description: "Write branching dialogue together." };

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    // The theme's script sets an attribute here before React starts.
    <html lang="en" suppressHydrationWarning>
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
