export const BUILDER_QUERIES = {};
export const BUILDER_CONTEXT_QUERIES = {};
