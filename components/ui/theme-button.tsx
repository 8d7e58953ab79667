import { Moon, Sun } from "lucide-react";
import { useTheme } from "next-themes";
import type { ReactNode } from "react";
import { IconButton } from "./icon-button";
import { useIsDark } from "./theme";

export function ThemeButton(): ReactNode {
  const { setTheme } = useTheme();
  const isDark = useIsDark();
  return (
    <IconButton
      icon={isDark ? Sun : Moon}
      label={isDark ? "Light theme" : "Dark theme"}
      onClick={() => setTheme(isDark ? "light" : "dark")}
    />
  );
}
