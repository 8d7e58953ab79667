/** The message is for the writer. `status` is 0 when the server did not answer. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export const statusOf = (error: unknown): number | undefined => (error instanceof ApiError ? error.status : undefined);

export const UNREACHABLE = "The server cannot be reached. Check your connection, and try again.";

export async function send(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(path, init).catch(() => {
    throw new ApiError(UNREACHABLE, 0);
  });
  if (response.ok) return response;
  const body = (await response.json().catch(() => ({}))) as { error?: string; message?: string };
  throw new ApiError(
    body.error ?? body.message ?? `The server answered with status ${response.status}.`,
    response.status,
  );
}

export async function request<Result = void>(path: string, body?: object, method = "POST"): Promise<Result> {
  const response = await send(
    path,
    body && { method, headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) },
  );
  return (await response.json()) as Result;
}
