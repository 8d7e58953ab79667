"use client";

import { useLayoutEffect } from "react";
import { guardInputMethods } from "./input-methods";
import { guardAgainstTranslators } from "./page-translation";

/** What every page needs, before any other effect, to get along with input methods and with a browser that translates. */
export function PageGuards(): null {
  useLayoutEffect(() => guardInputMethods(), []);
  useLayoutEffect(() => guardAgainstTranslators(), []);
  return null;
}
