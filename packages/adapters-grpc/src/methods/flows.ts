import { types } from 'node:util';
import { ContentError, type HeadersInit, parseJson, stringifyJson } from '@millrace/core';
import protobuf from 'protobufjs';
import { readMessage } from '../proto/reading.js';
import { writeMessage } from '../proto/writing.js';
import type { Procedure, Side } from './method.js';

const SOURCE = `
  syntax = "proto3";
  package millrace.v1;
  message Envelope {
    oneof payload { string text = 1; bytes binary = 2; string json = 3; }
    string headers = 4;
  }`;

interface Envelope {
  readonly text?: string;
  readonly binary?: Uint8Array;
  readonly json?: string;
  readonly headers?: string;
}

function payloadField(payload: unknown): Envelope {
  if (typeof payload === 'string') return { text: payload };
  return types.isUint8Array(payload) ? { binary: payload } : { json: stringifyJson(payload) };
}

function headersIn(json: string): HeadersInit {
  const headers = parseJson(json, { what: 'The headers' });
  if (typeof headers === 'object' && headers !== null) return headers as HeadersInit;
  throw new ContentError('The headers must be a JSON object.');
}

/** The method by which flows call a flow. An envelope without a payload is no reply. */
export function flowProcedure(name: string): Procedure {
  const type = protobuf.parse(SOURCE).root.resolveAll().root.lookupType('Envelope');
  const side: Side = {
    isStream: false,
    write: ({ payload, beside = {} }) =>
      writeMessage(type, { ...payloadField(payload), headers: stringifyJson(beside) }),
    read(bytes) {
      const { text, binary, json, headers }: Envelope = readMessage(type, bytes);
      return {
        payload: json === undefined ? (text ?? binary) : parseJson(json, { what: 'The payload' }),
        beside: headers ? headersIn(headers) : {},
      };
    },
  };
  return { path: `/millrace.v1.Flows/${name}`, isFlow: true, request: side, response: side };
}
