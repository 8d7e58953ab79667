// Yarn 1, yarn-pygame and Jenny: languages close enough to Yarn 3 to share one reader.
export { jenny } from "./jenny.ts";
export { yarnPygame } from "./pygame.ts";
export { yarn1 } from "./yarn1.ts";
