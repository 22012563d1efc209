// Module hooks: where `isofree` is not installed, it means the copy that is running.
import type { ResolveHook, ResolveHookContext } from 'node:module';

/** For `module.registerHooks`. */
export function resolveInThread<Result>(
  specifier: string,
  context: ResolveHookContext,
  nextResolve: (specifier: string, context: ResolveHookContext) => Result,
): Result {
  try {
    return nextResolve(specifier, context);
  } catch (error) {
    return nextResolve(specifier, fromHere(specifier, context, error));
  }
}

/** For `module.register`, which runs it on a thread of its own. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  try {
    return await nextResolve(specifier, context);
  } catch (error) {
    return nextResolve(specifier, fromHere(specifier, context, error));
  }
};

function fromHere(specifier: string, context: ResolveHookContext, error: unknown): ResolveHookContext {
  if (specifier !== 'isofree') throw error;
  return { ...context, parentURL: import.meta.url };
}
