import type { ResolveHook } from 'node:module';

/** A module hook: where `isofree` is not installed, it means the copy that is running. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    if (specifier !== 'isofree') throw error;
    return nextResolve(specifier, { ...context, parentURL: import.meta.url });
  }
};
