import ts from 'typescript';
import { typeParametersOf } from './compilerInternals.js';
import { parameterAt } from './Flows.js';
import { giveTypeArguments } from './traceGenerics.js';
import type { Tracing } from './Tracing.js';
import { isUntyped } from './types.js';

/** These take anything, and look at no field. */
const TYPE_TESTS = new Set(['Array.isArray', 'Object.is', 'Number.isInteger', 'Number.isFinite']);

/** Traces the arguments of a call, or the props of an element. */
export function traceCall(node: ts.Node, tracing: Tracing): void {
  if (ts.isJsxOpeningLikeElement(node)) return traceProps(node, tracing);
  const isTagged = ts.isTaggedTemplateExpression(node);
  if (!isTagged && !ts.isCallOrNewExpression(node)) return;
  const { checker, flows, ledger } = tracing;
  const signature = checker.getResolvedSignature(node);
  const given = isTagged ? substitutionsOf(node) : (node.arguments ?? []);
  if (ts.isCallExpression(node) && given.length && TYPE_TESTS.has(node.expression.getText()))
    return;

  given.forEach((argument, position) => {
    const index = position + Number(isTagged);
    const type = checker.getTypeAtLocation(argument);
    if (!signature?.declaration) return ledger.escape(type, argument);
    const receiver = flows.receiverOf(parameterAt(signature, index));
    // A spread has the type of its items, which may fill any of the parameters that are left.
    const last = ts.isSpreadElement(argument) ? signature.parameters.length - 1 : index;
    for (let each = index; each <= Math.max(index, last); each++) {
      flows.follow(type, signature.getTypeParameterAtPosition(each), argument, receiver);
    }
  });
  if (signature) traceInference(signature, node, tracing);
  if (ts.isCallExpression(node)) traceConnect(node, tracing);
}

/** React Redux's `connect(…)(Component)` matches props by a conditional type, which shows no flow. */
function traceConnect(
  { expression, arguments: [component] }: ts.CallExpression,
  { checker, flows }: Tracing,
): void {
  const { aliasSymbol, aliasTypeArguments: [injected] = [] } =
    checker.getTypeAtLocation(expression);
  if (!component || !injected || !aliasSymbol?.name.startsWith('InferableComponentEnhancer'))
    return;
  const type = checker.getTypeAtLocation(component);
  const [render] = [...type.getCallSignatures(), ...type.getConstructSignatures()];
  flows.follow(injected, render?.getTypeParameterAtPosition(0) ?? checker.getAnyType(), component);
}

const substitutionsOf = ({ template }: ts.TaggedTemplateExpression): ts.Expression[] =>
  ts.isTemplateExpression(template) ? template.templateSpans.map(span => span.expression) : [];

function traceProps(element: ts.JsxOpeningLikeElement, tracing: Tracing): void {
  const { checker, flows, ledger } = tracing;
  const signature = checker.getResolvedSignature(element);
  const props = checker.getContextualType(element.attributes);
  const outer =
    flows.receiverOf(signature && parameterAt(signature, 0)) === 'unseen' ? 'unseen' : 'typed';

  const give = (name: string, value: ts.Expression): void => {
    const type = checker.getTypeAtLocation(value);
    const wanted = checker.getContextualType(value);
    if (!wanted || !props || isUntyped(props)) return ledger.escape(type, value);
    flows.follow(
      type,
      wanted,
      value,
      flows.receiverOf(props.getProperty(name)?.declarations?.[0], outer),
    );
  };
  const giveInBraces = (name: string, value: ts.Node | undefined): void => {
    if (value && ts.isJsxExpression(value) && value.expression) give(name, value.expression);
  };

  for (const attribute of element.attributes.properties) {
    if (ts.isJsxAttribute(attribute)) giveInBraces(attribute.name.getText(), attribute.initializer);
    else {
      const type = checker.getTypeAtLocation(attribute.expression);
      flows.follow(type, props ?? checker.getAnyType(), attribute, outer);
    }
  }
  if (ts.isJsxOpeningElement(element)) {
    for (const child of element.parent.children) giveInBraces('children', child);
  }
  if (signature) traceInference(signature, element, tracing);
}

function traceInference(signature: ts.Signature, call: ts.Node, tracing: Tracing): void {
  const parameters = typeParametersOf(signature);
  const given =
    parameters.length && tracing.checker.getTypeArgumentsForResolvedSignature(signature);
  if (given) giveTypeArguments(parameters, given, call, tracing, signature);
}
