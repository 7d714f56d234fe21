/** The package's version, and a digest of its code. The build writes both. */
export const release: string = "unbuilt";
