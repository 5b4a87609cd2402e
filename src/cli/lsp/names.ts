/** References and rename. */
import { LSPErrorCodes, ResponseError, type Connection } from 'vscode-languageserver/node';
import type { Refusal } from '../../base/editorAnswers';
import { askAt, workspaceEdit } from './asking';
import type { Documents } from './documents';

export function answerNames(connection: Connection, documents: Documents): void {
  connection.onReferences((params, token) =>
    askAt(documents, params, token, ({ service, document }, at) =>
      service
        .references(at)
        ?.references.filter(({ isBinding }) => params.context.includeDeclaration || !isBinding)
        .map(each => ({
          uri: each.cellId,
          range: document.source.texts.get(each.cellId)!.rangeOf(each)
        }))
    )
  );

  connection.onPrepareRename((params, token) =>
    askAt(documents, params, token, ({ service, text }, at) => {
      const answer = service.prepareRename(at);
      if ('refused' in answer) return refusal(answer);
      const start =
        at.offset -
        /\p{ID_Continue}*$/u.exec(
          text.text.slice(Math.max(0, at.offset - answer.name.length), at.offset)
        )![0].length;
      return {
        range: text.rangeOf({ start, end: start + answer.name.length }),
        placeholder: answer.name
      };
    })
  );

  connection.onRenameRequest((params, token) =>
    askAt(documents, params, token, ({ service, document }, at) => {
      const plan = service.rename({ ...at, newName: params.newName });
      return 'refused' in plan ? refusal(plan) : workspaceEdit(document, plan.changes);
    })
  );
}

function refusal({ refused }: Refusal): ResponseError<void> {
  return new ResponseError(LSPErrorCodes.RequestFailed, refused);
}
