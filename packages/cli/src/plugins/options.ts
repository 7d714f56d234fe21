export interface PluginOptions {
  /** Whether a warning fails the build. */
  readonly strict?: boolean;
}
