import type { DebugProtocol } from '@vscode/debugprotocol';

export type { DebugProtocol };

/** The protocol leaves the arguments of `launch` to each adapter. */
export interface LaunchScriptRequest extends DebugProtocol.LaunchRequest {
  arguments: DebugProtocol.LaunchRequestArguments & { program: string };
}
