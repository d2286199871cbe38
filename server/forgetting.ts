import type { Plugin } from "graphql-yoga";
import type { Context } from "./workspace.ts";

/**
 * Drops a request's geometry as soon as it is answered. Yoga keeps its parameters and context in weak
 * maps, whose values outlive the quick collections and wait for a full one, with all that they hold.
 */
export function useForgetting(): Plugin<Context> {
  return {
    onExecute: ({ args: { contextValue, variableValues } }) => ({
      onExecuteDone() {
        contextValue.workspace.forget();
        for (const name in variableValues) variableValues[name] = null;
      },
    }),
  };
}
