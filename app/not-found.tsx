import type { ReactNode } from "react";
import { ProjectLoader } from "@/components/workspace/project-loader";

/** The browser may have a copy of a project that the server no longer has. If not, the loader says that there is none. */
export default function NotFound(): ReactNode {
  return <ProjectLoader />;
}
