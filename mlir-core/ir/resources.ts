// Data kept beside the IR, in a file's `{-# ... #-}` section or in bytecode's resource section.
import type { ByteString } from "../../support/bytes";

export interface Blob {
  readonly data: Uint8Array;
  readonly alignment: number;
}

/** A dialect's named blob. Attributes may name it before the file has given its contents. */
export class Resource {
  blob: Blob | undefined = undefined;

  constructor(readonly key: ByteString) {}
}

/** The resources of one dialect in one context. */
export class ResourceTable {
  private readonly resources = new Map<ByteString, Resource>();

  /** A new resource, whose key is `key` with a number added if that is taken. */
  declare(key: ByteString): Resource {
    let free = key;
    for (let suffix = 1; this.resources.has(free); suffix++) free = `${key}_${suffix}`;
    const resource = new Resource(free);
    this.resources.set(free, resource);
    return resource;
  }
}

export type ResourceValue = boolean | ByteString | Blob;

/** Resources that belong to no dialect, by group and then by key, in the order of the file. */
export type ExternalResources = Map<ByteString, Map<ByteString, ResourceValue>>;
