"use client";

import { ThemeProvider } from "next-themes";
import { Tooltip } from "radix-ui";
import type { CSSProperties, ReactNode } from "react";
import { Toaster } from "sonner";

const TOAST_COLOURS = {
  "--normal-bg": "var(--raised)",
  "--normal-text": "var(--text)",
  "--normal-border": "var(--border)",
  fontFamily: "var(--font)",
} as CSSProperties;

export function Providers({ nonce, children }: { nonce: string | undefined; children: ReactNode }): ReactNode {
  return (
    <ThemeProvider nonce={nonce} storageKey="skein-theme" disableTransitionOnChange>
      <Tooltip.Provider delayDuration={400} disableHoverableContent>
        {children}
      </Tooltip.Provider>
      <Toaster expand position="bottom-center" duration={6000} style={TOAST_COLOURS} />
    </ThemeProvider>
  );
}
