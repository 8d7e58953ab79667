import type { ReactNode } from "react";
import { MissingProject } from "@/components/ui/message-page";

export default function NotFound(): ReactNode {
  return <MissingProject />;
}
