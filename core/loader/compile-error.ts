import { RunoError } from "../kernel/errors.ts";

/** A failed compile, with the files and folders where a fix may turn up. */
export class CompileError extends RunoError {
  paths: string[] = [];
}
