import type { ReactNode } from "react";
import { ProjectLoader } from "@/components/workspace/project-loader";

export default async function ProjectPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  return <ProjectLoader key={id} id={id} />;
}
