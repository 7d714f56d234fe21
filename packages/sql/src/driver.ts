import { ReknitError } from "@reknit/runtime/store";

/** Drivers are optional peers, so each is imported only when its store is opened. */
export async function loadDriver<T>(name: string, load: () => Promise<{ default: T }>): Promise<T> {
  try {
    return (await load()).default;
  } catch (cause) {
    throw new ReknitError(
      "STORE_UNAVAILABLE",
      `This store needs the package "${name}", which could not be loaded. ` +
        `Keep it out of any bundle, and install it with: npm install ${name}`,
      { cause },
    );
  }
}
