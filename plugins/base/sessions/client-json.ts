import { secureLinks, type Text } from "runo";

/** An output or a prompt as JSON, with its links made safe for a client that follows them. */
export function clientJson(message: { text?: Text | undefined }): string {
  const text = message.text && secureLinks(message.text);
  return JSON.stringify(text === message.text ? message : { ...message, text });
}
