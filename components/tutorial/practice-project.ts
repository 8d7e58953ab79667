import { createProject } from "@/lib/api/projects";
import { tutorialOf } from "@/lib/tutorial/progress";

/** Makes an empty project that opens on the tutorial's first step, and gives its ID. */
export async function createPracticeProject(): Promise<string> {
  const id = await createProject({ template: "empty" });
  tutorialOf(id).setState({ status: "running" });
  return id;
}
