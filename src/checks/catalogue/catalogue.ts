/** Where one paper is declared. Plain data, so that it can be sent to a worker. */
export interface CatalogueEntry {
  readonly id: string;
  /** The URL of the module whose default export is the `Paper`. */
  readonly paperModule: string;
  /** The URLs of the modules whose default export is a list of its claims. */
  readonly claimModules: readonly string[];
  /** The URL of the module whose default export is the `Definitions` of its schemes. */
  readonly definitionModule?: string;
}

/** Lists the papers without loading any. */
export type Catalogue = () => readonly CatalogueEntry[];
