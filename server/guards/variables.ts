import {
  coerceInputValue,
  getNamedType,
  getNullableType,
  getOperationAST,
  GraphQLError,
  type GraphQLInputType,
  type GraphQLSchema,
  isEnumType,
  isInputObjectType,
  isListType,
  Kind,
  print,
  typeFromAST,
  type VariableDefinitionNode,
} from "graphql";
import type { Plugin } from "graphql-yoga";
import { badRequest } from "../errors.ts";
import { isRecord } from "../json.ts";
import { PackedPoints } from "../packed_points.ts";
import { MAX_NAME_LENGTH } from "./query.ts";

/** Items in a list of anything but points. */
const MAX_ITEMS = 1000;

/**
 * Keeps large variables cheap. Left to itself, GraphQL copies and checks a list one item at a time,
 * which takes as long as solving, and quotes a whole bad value in each of up to 50 errors.
 */
export function useCheapVariables(): Plugin {
  return {
    onExecute({ args, setResultAndStopExecution }) {
      const operation = getOperationAST(args.document, args.operationName);
      const variables = args.variableValues ?? {};
      try {
        for (const definition of operation?.variableDefinitions ?? []) {
          const name = definition.variable.name.value;
          if (Object.hasOwn(variables, name)) {
            variables[name] = checkVariable(variables[name], definition, args.schema);
          } else if (definition.type.kind === Kind.NON_NULL_TYPE && !definition.defaultValue) {
            const fact = `Variable "$${name}" of required type "${print(definition.type)}"`;
            throw badRequest(`${fact} was not provided. Send it in "variables".`, 400, definition);
          }
        }
      } catch (error) {
        if (!(error instanceof GraphQLError)) throw error;
        setResultAndStopExecution({ errors: [error] });
      }
    },
  };
}

/** Gives the value with its point lists packed, or throws at its first fault. */
function checkVariable(
  value: unknown,
  definition: VariableDefinitionNode,
  schema: GraphQLSchema,
): unknown {
  const type = typeFromAST(schema, definition.type) as GraphQLInputType;
  const packed = pack(value, type);
  coerceInputValue(packed, type, (path, _value, error) => {
    const place = [definition.variable.name.value, ...path].join(".");
    throw badRequest(`Variable "$${place}" is invalid: ${error.message}`, 400, definition);
  });
  return packed;
}

/** Also cuts unknown names short, since finding a suggestion for one takes time in its length. */
function pack(value: unknown, declared: GraphQLInputType): unknown {
  const type = getNullableType(declared);
  if (isListType(type)) return packList(value, type.ofType);
  if (isEnumType(type) && typeof value === "string") return value.slice(0, MAX_NAME_LENGTH);
  if (!isInputObjectType(type) || !isRecord(value)) return value;

  const fields = type.getFields();
  const packed: Record<string, unknown> = Object.create(null);
  for (const { name, type } of Object.values(fields)) {
    if (Object.hasOwn(value, name)) packed[name] = pack(value[name], type);
  }
  const unknown = Object.keys(value).find((name) => !(name in fields));
  if (unknown !== undefined) packed[unknown.slice(0, MAX_NAME_LENGTH)] = null;
  return packed;
}

function packList(value: unknown, itemType: GraphQLInputType): unknown {
  if (getNamedType(itemType).name === "Point") {
    return Array.isArray(value) ? new PackedPoints(value) : value;
  }
  if (!Array.isArray(value)) return pack(value, itemType);
  if (value.length > MAX_ITEMS) {
    throw badRequest(`A list of ${itemType} has more than ${MAX_ITEMS} items. Send fewer.`);
  }
  return value.map((item) => pack(item, itemType));
}
