import { once } from 'node:events';
import { createServer } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** A real server for one test, which records each request and answers as `answer` says. */
export async function loopback(answer = reply(204)) {
  const seen = [];
  const server = createServer(async (request, response) => {
    const bytes = await buffer(request);
    const { method, url, headers } = request;
    seen.push({ method, url, headers, bytes, text: bytes.toString(), at: Date.now() });
    await answer(response, seen.at(-1), seen.length);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { baseUrl: `http://127.0.0.1:${server.address().port}`, seen };
}

export const reply =
  (status, body = '', type = undefined, headers = {}) =>
  (response, ..._) =>
    void response
      .writeHead(status, { ...(type && { 'content-type': type }), ...headers })
      .end(body);

export const json = (status, body, headers = {}) =>
  reply(status, JSON.stringify(body), 'application/json', headers);

/** Answers in turn. The last answer repeats. */
export const inTurn =
  (...answers) =>
  (response, request, count) =>
    answers[Math.min(count, answers.length) - 1](response, request);

export const never = () => {};

/** The `response` of the `HttpError` that a call must reject with. */
export const failureOf = call =>
  call.then(
    body => Promise.reject(new Error(`The call succeeded with ${JSON.stringify(body)}.`)),
    error => error.response ?? Promise.reject(error),
  );

/** An api object's methods, whatever their groups. */
export const methodsOf = api => Object.assign({}, ...Object.values(api));
