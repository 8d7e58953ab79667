import { Moon, Sun } from "lucide-react";
import { useTheme } from "next-themes";
import type { ReactNode } from "react";
import { IconButton } from "./icon-button";
import { useIsDark } from "./theme";

/** The way to the other theme. */
export function useThemeSwitch(): { label: string; run: () => void } {
  const { setTheme } = useTheme();
  const isDark = useIsDark();
  return { label: isDark ? "Light theme" : "Dark theme", run: () => setTheme(isDark ? "light" : "dark") };
}

export function ThemeButton(): ReactNode {
  const { label, run } = useThemeSwitch();
  return <IconButton icon={useIsDark() ? Sun : Moon} label={label} onClick={run} />;
}
