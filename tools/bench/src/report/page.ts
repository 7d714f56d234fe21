export async function publish(..._: unknown[]) {}
