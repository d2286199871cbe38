import type { GraphQLSchema } from "graphql";
import { meterAnswers } from "../guards/answer.ts";
import { builder } from "./builder.ts";
import "./scalars.ts";
import "./question_queries.ts";
import "./plan_files.ts";
import "./paper_queries.ts";
import "./region_queries.ts";
import "./table_queries.ts";
import "./reader_queries.ts";
import "./sweep_query.ts";

/** The executable schema. It holds no state, so every handler shares it. */
export const schema: GraphQLSchema = meterAnswers(builder.toSchema({ sortSchema: false }));
