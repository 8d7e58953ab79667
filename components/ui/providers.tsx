"use client";

import "./touch.css";
import { ThemeProvider } from "next-themes";
import { Tooltip } from "radix-ui";
import { useEffect, type ReactNode } from "react";
import { openMenusOnLongPress } from "./long-press";
import { Notices } from "./notices";

export function Providers({ nonce, children }: { nonce: string | undefined; children: ReactNode }): ReactNode {
  useEffect(() => openMenusOnLongPress(), []);
  return (
    <ThemeProvider nonce={nonce} storageKey="skein-theme" disableTransitionOnChange>
      <Tooltip.Provider delayDuration={400} disableHoverableContent>
        {children}
      </Tooltip.Provider>
      <Notices />
    </ThemeProvider>
  );
}
