/** The libraries that have a model, by the name under which each is imported. */
import type { Model } from '../models/model';

export const LIBRARIES: Readonly<Record<string, () => Promise<{ model: Model }>>> = {
  attr: () => import('./attrs'),
  attrs: () => import('./attrs'),
  keras: () => import('./keras'),
  matplotlib: () => import('./matplotlib'),
  mpl_toolkits: () => import('./matplotlib'),
  numpy: () => import('./numpy'),
  pandas: () => import('./pandas'),
  plotly: () => import('./plotly'),
  polars: () => import('./polars'),
  pydantic: () => import('./pydantic'),
  requests: () => import('./requests'),
  scipy: () => import('./scipy'),
  seaborn: () => import('./seaborn'),
  sklearn: () => import('./sklearn'),
  statsmodels: () => import('./statsmodels'),
  tensorflow: () => import('./keras'),
  torch: () => import('./torch'),
  xarray: () => import('./xarray')
};
