// Module hooks. They note who imports what, and where `isofree` is not installed, it means the copy that is running.
import type { ResolveFnOutput, ResolveHook, ResolveHookContext } from 'node:module';

/** Before a URL, this resolves to a data URL with all that it imports. It is how the hooks' thread can be asked. */
export const IMPORTS_OF = 'isofree-imports:';

/** By the importer's URL. */
const imports = new Map<string | undefined, Set<string>>();

/** For `module.registerHooks`. */
export function resolveInThread(
  specifier: string,
  context: ResolveHookContext,
  nextResolve: (specifier: string, context: ResolveHookContext) => ResolveFnOutput,
): ResolveFnOutput {
  if (specifier.startsWith(IMPORTS_OF)) return answer(specifier);
  try {
    return noted(specifier, context.parentURL, nextResolve(specifier, context));
  } catch (error) {
    return nextResolve(specifier, fromHere(specifier, context, error));
  }
}

/** For `module.register`, which runs it on a thread of its own. */
export const resolve: ResolveHook = async (specifier, context, nextResolve) => {
  if (specifier.startsWith(IMPORTS_OF)) return answer(specifier);
  try {
    return noted(specifier, context.parentURL, await nextResolve(specifier, context));
  } catch (error) {
    return nextResolve(specifier, fromHere(specifier, context, error));
  }
};

function noted(specifier: string, importer: string | undefined, result: ResolveFnOutput): ResolveFnOutput {
  if (specifier !== 'isofree') imports.set(importer, (imports.get(importer) ?? new Set<string>()).add(result.url));
  return result;
}

function answer(question: string): ResolveFnOutput {
  const found = new Set(imports.get(question.slice(IMPORTS_OF.length)));
  // The loop also meets what it adds.
  for (const url of found) for (const each of imports.get(url) ?? []) found.add(each);
  return { url: `data:,${encodeURIComponent(JSON.stringify([...found]))}`, shortCircuit: true };
}

function fromHere(specifier: string, context: ResolveHookContext, error: unknown): ResolveHookContext {
  if (specifier !== 'isofree') throw error;
  return { ...context, parentURL: import.meta.url };
}
