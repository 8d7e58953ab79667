let hasAsked = false;

/**
 * Asks the browser not to clear its copies when the disk runs low. Once for each page, since some browsers ask the
 * writer. The copies work whatever the answer is, and on plain HTTP there is nobody to ask.
 */
export async function askToPersist(): Promise<void> {
  if (hasAsked) return;
  hasAsked = true;
  try {
    await navigator.storage.persist();
  } catch {
    // As good as a refusal.
  }
}
