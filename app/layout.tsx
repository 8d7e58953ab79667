import "@fontsource-variable/inter";
import "@fontsource-variable/jetbrains-mono";
import "@/components/ui/tokens.css";
import "@/components/ui/ui.css";
import type { Metadata } from "next";
import { headers } from "next/headers";
import type { ReactNode } from "react";
import { PageGuards } from "@/components/ui/page-guards";
import { Providers } from "@/components/ui/providers";

export const metadata: Metadata = { title: "Skein", description: "Write branching dialogue together." };

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  // Reading it makes each page render on request, as the content security policy needs.
  const nonce = (await headers()).get("x-nonce") ?? undefined;
  return (
    // The theme's script sets an attribute here before React starts.
    <html lang="en" suppressHydrationWarning>
      <body>
        <PageGuards />
        <Providers nonce={nonce}>{children}</Providers>
      </body>
    </html>
  );
}
