import { isField } from '../formats/svg.js';
import type { Format } from '../formats/write.js';
import { parseContainer } from '../geometry/parse-container.js';
import type { Result } from '../result/result.js';

/** What someone who is given this result in this format must be told. */
export function remarkOnFile({ container }: Result, format: Format): string | undefined {
  const isScaled = format === 'svg' && isField(parseContainer(container));
  return isScaled ? 'scaled to fit a screen; a .dxf keeps the true size' : undefined;
}
