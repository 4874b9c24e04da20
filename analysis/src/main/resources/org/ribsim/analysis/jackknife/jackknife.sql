-- Each result row's ratio estimate and its delete-a-group jackknife error, from the table `blocks`.
--
-- A result row is a sum of terms, exp(log_scale) * sum(numerators) / sum(denominators). The two
-- arrays have an element for each jackknife group. Rows that were never hit come out as NULL.
-- With n hits, the relative error is at least n^(-3/4), for an exception that the run missed.
--
-- Read the steps from the inside out. Every run plans this text in a cold JVM, where each step and
-- each level of nested calls has a noticeable cost, and a WITH clause would add a third.
SELECT run_id, point_index, target, measure, top + ln(value) AS log_estimate,
       CASE WHEN value > 0D THEN
         greatest(sqrt(abs(squares / groups - mean * mean) * (groups - 1)),
                  pow(greatest(1D, hits), -0.75D))
       END AS rel_error,
       mean * (groups - 1) AS rel_bias
FROM (
  -- 5. Changes are divided by the estimate before they are squared. Their mean, the bias, is small
  -- beside their spread, so that taking it off afterwards loses no digits.
  SELECT *,
         CASE WHEN value > 0D THEN
           aggregate(changes, 0D, (total, x) -> total + x) / value / groups END AS mean,
         CASE WHEN value > 0D THEN
           aggregate(changes, 0D, (total, x) -> total + pow(x / value, 2D)) END AS squares
  FROM (
    -- 4. In units of exp(top), so that a value such as 1e-400 keeps its digits.
    SELECT *,
           aggregate(terms, 0D, (total, t) -> total + exp(t.log_scale - top) * t.ratio) AS value,
           aggregate(
             transform(terms, t -> struct(exp(t.log_scale - top) AS weight, t.changes AS changes)),
             array_repeat(0D, groups),
             (totals, t) -> zip_with(totals, t.changes, (total, x) -> total + t.weight * x)
           ) AS changes
    FROM (
      -- 3. A term's changes say by how much its ratio moves when each group is deleted. Sorting the
      -- terms fixes the order of addition, whatever the partitions were.
      SELECT run_id, point_index, target, measure, max(size(numerators)) AS groups,
             sum(term_hits) AS hits,
             max(log_scale) FILTER (WHERE ratio IS NOT NULL) AS top,
             sort_array(collect_list(struct(
               term, log_scale, ratio,
               zip_with(numerators, denominators, (n, d) ->
                 CASE WHEN d < denominator THEN (ratio * d - n) / (denominator - d) ELSE -ratio END
               ) AS changes
             )) FILTER (WHERE ratio IS NOT NULL)) AS terms
      FROM (
        -- 2. Each term's ratio, if it was hit.
        SELECT *,
               CASE WHEN numerator != 0D AND denominator > 0D THEN
                 numerator / denominator END AS ratio
        FROM (
          -- 1. Each term's sums over the groups.
          SELECT *,
                 aggregate(numerators, 0D, (total, x) -> total + x) AS numerator,
                 aggregate(denominators, 0D, (total, x) -> total + x) AS denominator,
                 aggregate(hits, 0D, (total, x) -> total + x) AS term_hits
          FROM blocks
          WHERE target IS NOT NULL
        ) totals
      ) ratios
      GROUP BY run_id, point_index, target, measure
    ) result_rows
  ) scaled
) moments
