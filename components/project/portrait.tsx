import type { Character } from "@skein/engine";
import Image from "next/image";
import type { ReactNode } from "react";
import { useStore } from "zustand";
import { assetUrl } from "@/lib/api/projects";
import { useProject } from "./context";

export function usePortraitUrl(character: Character | undefined): string | undefined {
  const { id, store } = useProject();
  const hash = useStore(store, ({ assets }) => assets.get(character?.portraitPath ?? ""));
  return hash && assetUrl(id, hash);
}

export function Portrait({ character, size = 28 }: { character: Character | undefined; size?: number }): ReactNode {
  const url = usePortraitUrl(character);
  return (
    url && (
      <Image
        src={url}
        alt=""
        width={size}
        height={size}
        unoptimized
        style={{ flex: "none", borderRadius: "50%", objectFit: "cover" }}
      />
    )
  );
}
