// A hundred lines of everyday pandas, numpy and matplotlib.
import { PLANTED } from './samples.mjs';

const edited = (round, isWrong) => `revenue = sales["revenue"].to_numpy()
grid = np.linspace(0, ${round + 1}, ${isWrong ? '50j' : '50'})  ${PLANTED}
weights = np.exp(-grid / 10) / np.sqrt(2 * np.pi)
smooth = np.convolve(revenue, weights / weights.sum(), mode="same")
print(sales.groupby("region")["revenue"].mean().round(2), smooth.max())`;

const CELLS = [
  `from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd`,
  `rng = np.random.default_rng(0)
days = pd.date_range("2024-01-01", periods=365, freq="D")
sales = pd.DataFrame(
    {
        "day": days,
        "region": rng.choice(["north", "south", "west"], size=365),
        "units": rng.integers(1, 50, size=365),
        "price": rng.normal(20.0, 4.0, size=365).round(2),
    }
)
sales.head()`,
  `stores = pd.read_csv(Path("data") / "stores.csv", parse_dates=["opened"])
stores = stores.dropna(subset=["region"]).drop_duplicates()
stores = stores.rename(columns={"sq_m": "area"})
stores.info()
print(stores.describe())`,
  `sales["revenue"] = sales["units"] * sales["price"]
sales["month"] = sales["day"].dt.month
large = sales[sales["units"] > 25].sort_values("revenue", ascending=False)
print(large.shape, large["region"].value_counts())`,
  `by_region = sales.groupby("region").agg({"units": "sum", "revenue": "mean"})
monthly = sales.pivot_table(index="month", columns="region", values="revenue")
joined = sales.merge(stores, on="region", how="left").fillna(0)
both = pd.concat([large.head(10), large.tail(10)], ignore_index=True)
print(by_region.reset_index(), joined.columns, len(both))`,
  `def standardise(values: np.ndarray) -> np.ndarray:
    return (values - values.mean(axis=0)) / values.std(axis=0)


def summarise(frame: pd.DataFrame, column: str) -> dict[str, float]:
    values = frame[column].to_numpy()
    low, high = np.percentile(values, [5, 95])
    return {"mean": float(np.mean(values)), "low": float(low), "high": float(high)}


print(summarise(sales, "price"))`,
  edited(0, false),
  `features = standardise(sales[["units", "price"]].to_numpy())
design = np.column_stack([np.ones(len(features)), features])
coefficients = np.linalg.solve(design.T @ design, design.T @ revenue)
residuals = revenue - design @ coefficients
print(np.abs(residuals).mean(), np.corrcoef(features.T))`,
  `means = np.zeros(200)
for trial in range(200):
    chosen = rng.integers(0, len(revenue), size=len(revenue))
    means[trial] = revenue[chosen].mean()
ordered = np.sort(means)
outliers = np.where(np.abs(residuals) > 2 * residuals.std())[0]
table = np.arange(12).reshape(3, 4) * 2.5 + 1
print(ordered[5], ordered[-5], outliers.size, table.sum(axis=1))`,
  `fig, ax = plt.subplots(figsize=(8, 4))
ax.plot(days, revenue, alpha=0.3, label="daily")
ax.plot(days, smooth, color="black", linewidth=2, label="smoothed")
ax.set_xlabel("Day")
ax.set_ylabel("Revenue")
ax.legend(loc="upper left")
fig.tight_layout()
plt.show()`,
  `plt.figure(figsize=(9, 3))
plt.subplot(1, 2, 1)
plt.hist(means, bins=30)
plt.axvline(float(means.mean()), linestyle="--")
plt.title("Bootstrap means")
plt.subplot(1, 2, 2)
plt.scatter(features[:, 0], residuals, s=8, c=features[:, 1], cmap="viridis")
plt.colorbar()
plt.grid(True)
plt.savefig("residuals.png", dpi=150)`,
  `weekly = sales.set_index("day")["revenue"].resample("W").sum()
trend = weekly.rolling(4).mean().dropna()
growth = trend.pct_change().fillna(0)
print(growth.idxmax(), growth.max())
trend.plot(title="Four-week mean")`,
  `def save(frames: dict[str, pd.DataFrame], folder: Path) -> list[Path]:
    folder.mkdir(exist_ok=True)
    written = []
    for name, frame in frames.items():
        target = folder / f"{name}.csv"
        frame.to_csv(target, index=False)
        written.append(target)
    return written


for file in save({"sales": sales, "monthly": monthly}, Path("out")):
    print(file.name, file.stat().st_size)`,
  `prices = np.clip(sales["price"].to_numpy(), 10, 30)
counts, edges = np.histogram(prices, bins=8)
centres = (edges[:-1] + edges[1:]) / 2
plt.bar(centres, counts / counts.sum(), width=2.0)
plt.xticks(rotation=45)
plt.show()`
];

export const pandasNotebook = {
  name: 'pandas notebook',
  cells: CELLS,
  edits: { cell: { cell: CELLS.indexOf(edited(0, false)), text: edited } }
};
