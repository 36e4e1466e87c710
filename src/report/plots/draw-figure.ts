import type { Markup } from '../html/markup.js';
import type { Figure } from '../report.js';
import { drawConvergence } from './convergence.js';
import { drawErrorField } from './error-field.js';
import { drawMesh } from './mesh.js';
import { drawHistory, drawWorkPrecision } from './performance.js';
import { drawRegion, drawSpectrum } from './stability.js';
import { drawTable } from './table.js';

export function drawFigure(figure: Figure): Markup {
  switch (figure.type) {
    case 'convergence':
      return drawConvergence(figure);
    case 'spectrum':
      return drawSpectrum(figure);
    case 'stability-region':
      return drawRegion(figure);
    case 'mesh':
      return drawMesh(figure);
    case 'error-field':
      return drawErrorField(figure);
    case 'table':
      return drawTable(figure);
    case 'work-precision':
      return drawWorkPrecision(figure);
    case 'history':
      return drawHistory(figure);
  }
}
