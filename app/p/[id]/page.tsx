import type { ReactNode } from "react";
import { ProjectLoader } from "@/components/workspace/project-loader";

export default function ProjectPage(): ReactNode {
  return <ProjectLoader />;
}
