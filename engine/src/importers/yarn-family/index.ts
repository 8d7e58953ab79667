export { jenny } from "./jenny.ts";
export { yarnPygame } from "./pygame.ts";
export { yarn1 } from "./yarn1.ts";
