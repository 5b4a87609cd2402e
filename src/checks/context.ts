import type { Span } from '../base/span';
import type { DeclaredClass } from '../declarations/classes';
import type { ClassDeclaration } from '../declarations/home';
import type { Code } from '../diagnostics/codes';
import type { Finding } from '../diagnostics/results';
import type { ClassInfo } from '../types/model';

export type Report = (span: Span, code: Code, message: string, more?: Partial<Finding>) => void;

/** A class that a `class` statement made, as the rules about it need it. */
export interface CheckedClass {
  readonly cls: ClassInfo;
  readonly definition: DeclaredClass;
  readonly declaration: ClassDeclaration;
  readonly report: Report;
}
