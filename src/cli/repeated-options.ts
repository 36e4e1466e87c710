import { isDeepStrictEqual } from 'node:util';
import type { Command, Option } from 'commander';
import { InputError } from '../support/input-error.js';

/**
 * Refuses a second, different value for any option of `command` or its subcommands that would drop
 * the first. An option is repeatable if its parser keeps what came earlier, as `repeated` does.
 */
export function refuseDroppedValues(command: Command): void {
  for (const option of command.options.filter(({ required, variadic }) => required && !variadic)) {
    let first: { text: string; value: unknown } | undefined;
    // Commander's own listener has stored the value by now.
    command.on(`option:${option.name()}`, (text: string) => {
      const value: unknown = command.getOptionValue(option.attributeName());
      first ??= { text, value };
      if (isDeepStrictEqual(value, first.value) || !isDeepStrictEqual(value, alone(option, text)))
        return;
      throw new InputError(
        `${option.long} takes one value, and was given both "${first.text}" and "${text}".`,
      );
    });
  }
  command.commands.forEach(refuseDroppedValues);
}

function alone(option: Option, text: string): unknown {
  return option.parseArg ? option.parseArg(text, option.defaultValue) : text;
}
