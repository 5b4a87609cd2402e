/** A cell's result in the protocol's terms. */
import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic,
  type DiagnosticRelatedInformation
} from 'vscode-languageserver/node';

import { valueLines } from '../../base/shownFacts';
import type { CellResult, Diagnostic as Found, Related, Reveal } from '../../diagnostics/results';
import type { EditorText } from './editorText';

const SOURCE = 'nbtypecheck';
const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information
};

export function diagnosticsOf(
  text: EditorText,
  { diagnostics, reveals }: CellResult,
  textOf: (place: Related) => EditorText | undefined
): Diagnostic[] {
  const related = (place: Related): DiagnosticRelatedInformation[] => {
    const other = textOf(place);
    return other
      ? [{ location: { uri: other.uri, range: other.rangeOf(place) }, message: place.message }]
      : [];
  };
  return [
    ...diagnostics.map(found => ({
      ...diagnosticOf(text, found),
      relatedInformation: found.related?.flatMap(related)
    })),
    ...reveals.map(reveal => ({
      range: text.rangeOf(reveal),
      severity: DiagnosticSeverity.Information,
      source: SOURCE,
      message: revealText(reveal)
    }))
  ];
}

export function diagnosticOf(text: EditorText, found: Found): Diagnostic {
  const { code, message, severity } = found;
  const tags = code === 'deprecated' ? [DiagnosticTag.Deprecated] : undefined;
  return {
    range: text.rangeOf(found),
    severity: SEVERITIES[severity],
    source: SOURCE,
    code,
    message,
    tags
  };
}

/** No underlines would look like success. */
export function failureDiagnostic(text: EditorText, reason: string): Diagnostic {
  const range = text.rangeOf({ start: 0, end: text.text.search(/\n|$/) });
  return {
    range,
    severity: DiagnosticSeverity.Error,
    source: SOURCE,
    message: `Not checked: ${reason}`
  };
}

function revealText(reveal: Reveal): string {
  if (reveal.kind === 'type')
    return valueLines(`Revealed type is "${reveal.type}"`, reveal).join('\n');
  if (reveal.variables.length === 0) return 'There are no locals to reveal';
  const rows = reveal.variables.flatMap(variable =>
    valueLines(`    ${variable.name}: ${variable.type}`, variable)
  );
  return ['Revealed local types are:', ...rows].join('\n');
}
