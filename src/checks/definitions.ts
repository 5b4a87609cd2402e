/** Rules about whole definitions, applied once everything that they mention has been declared. */
import { DeclaredClass } from '../declarations/classes';
import { findingAt, type ClassDeclaration, type FunctionDeclaration } from '../declarations/home';
import { declaredClass } from '../declarations/meaning';
import type { Finding } from '../diagnostics/results';
import { checkBases } from './bases';
import type { Report } from './context';
import { checkDataclass } from './dataclasses';
import { checkFunction, checkRepeatedMethods } from './functions';
import { checkGenericClass } from './generics';
import { checkMetaclass } from './metaclasses';
import { checkOverloads } from './overloads';
import { checkInheritedMembers, checkOverrides } from './overrides';
import { checkEnum, checkFinalClass, checkNamedTuple, checkProtocol } from './specialClasses';
import { checkTypedDict } from './typedDicts';

export function checkDefinition(
  declaration: ClassDeclaration | FunctionDeclaration,
  findings: Finding[]
): void {
  const report: Report = (...finding) => void findings.push(findingAt(...finding));
  if (declaration.kind === 'function') {
    checkFunction(declaration, report);
    return checkOverloads(declaration, report);
  }
  checkRepeatedMethods(declaration, report);
  const cls = declaredClass(declaration);
  const { definition } = cls;
  if (!(definition instanceof DeclaredClass)) return;
  const rules = [
    checkBases,
    checkMetaclass,
    checkFinalClass,
    checkGenericClass,
    checkProtocol,
    checkNamedTuple,
    checkEnum,
    checkDataclass,
    checkInheritedMembers,
    definition.typedDict ? checkTypedDict : checkOverrides
  ];
  for (const rule of rules) rule({ cls, definition, declaration, report });
}
