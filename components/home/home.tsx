"use client";

import "./home.css";
import type { ProjectImport } from "@skein/engine";
import { BookOpen, FilePlus2, FolderInput } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState, type ReactNode } from "react";
import { currentUser } from "@/lib/api/account";
import { createProject } from "@/lib/api/projects";
import { chosenFiles, needsReport, readPickedFiles, type PickedFile } from "@/lib/transfer/read-files";
import { AccountMenu } from "../account/account-menu";
import { SignInPage } from "../account/sign-in-page";
import { ImportReport } from "../files/import-report";
import { attempt } from "../ui/attempt";
import { DropZone } from "../ui/drop-zone";
import { Logo } from "../ui/logo";
import { pickFiles } from "../ui/pick-files";
import { ThemeButton } from "../ui/theme-button";
import { ProjectList } from "./project-list";
import { useListing } from "./use-listing";

export function Home(): ReactNode {
  const router = useRouter();
  const [listing, reload] = useListing();
  const [isBusy, setBusy] = useState(false);
  const [report, setReport] = useState<{ result: ProjectImport; id: string | undefined }>();

  const busy = (work: () => Promise<string | undefined>): void =>
    attempt(async () => {
      setBusy(true);
      let id;
      try {
        await currentUser();
        id = await work();
      } finally {
        if (id) router.push(`/p/${id}`);
        else setBusy(false);
      }
    });
  const importFiles = (files: PickedFile[]): void =>
    busy(async () => {
      const result = await readPickedFiles(files);
      const id = result.scripts.length > 0 ? await createProject({ content: result }) : undefined;
      if (!needsReport(result)) return id;
      setReport({ result, id });
      reload();
      return undefined;
    });
  const pick = (webkitdirectory: boolean): void =>
    attempt(async () => {
      const files = chosenFiles(await pickFiles({ multiple: true, webkitdirectory }));
      if (files.length > 0) importFiles(files);
    });

  if (listing?.needsAccount) return <SignInPage />;
  return (
    <DropZone label="Drop to make a project of these files" onFiles={importFiles}>
      <main className="home">
        <header className="row">
          <Logo size={28} />
          <h1>Skein</h1>
          <p className="muted grow">Write branching dialogue together.</p>
          <ThemeButton />
          {listing?.user && <AccountMenu user={listing.user} onChange={reload} />}
        </header>
        <h2>Start a story</h2>
        <div className="starts" aria-busy={isBusy}>
          <button className="start" disabled={isBusy} onClick={() => busy(() => createProject({ template: "sample" }))}>
            <BookOpen />
            <strong>Try the sample</strong>
            <span className="muted">A short story with options, variables, a detour and a node group.</span>
          </button>
          <button className="start" disabled={isBusy} onClick={() => busy(() => createProject({ template: "empty" }))}>
            <FilePlus2 />
            <strong>Empty project</strong>
            <span className="muted">One file and one node, ready for your first line.</span>
          </button>
          <div className="start import">
            <FolderInput />
            <strong>Bring your own</strong>
            <span className="muted">Drop .yarn files, a folder or a zip on this page.</span>
            <span className="row" style={{ gap: 14 }}>
              <button className="link-button" disabled={isBusy} onClick={() => pick(false)}>
                Choose files
              </button>
              <button className="link-button" disabled={isBusy} onClick={() => pick(true)}>
                Choose a folder
              </button>
            </span>
          </div>
        </div>
        <h2 className="row">
          <span className="grow">Your projects</span>
          <span className="muted" role="status" style={{ fontWeight: 400 }}>
            {isBusy && "Making the project…"}
          </span>
        </h2>
        <ProjectList listing={listing} onChange={reload} />
      </main>
      {report && (
        <ImportReport
          result={report.result}
          onClose={() => setReport(undefined)}
          onOpen={report.id ? () => router.push(`/p/${report.id}`) : undefined}
        />
      )}
    </DropZone>
  );
}
