#include "thermarover/core/table.hpp"
#include "thermarover/extension/plugin.hpp"

using namespace thermarover;

/// Reads a floor plan from a table with the columns x1, y1, x2 and y2: a row for each wall, in metres.
class WallList : public QObject, public PlanReader {
    Q_OBJECT
    Q_PLUGIN_METADATA(IID THERMAROVER_FORMAT_PLUGIN FILE "wall_list.json")
    Q_INTERFACES(thermarover::PlanReader)

public:
    PlanFile readPlan(const std::filesystem::path& file, const PlanReadOptions& options,
                      const Progress& progress) const override {
        const TextTable table(file, {{{"x1"}}, {{"y1"}}, {{"x2"}}, {{"y2"}}});
        DrawingLayer walls{.name = "Walls", .role = LayerRole::Walls};
        for (std::size_t row = 0; row < table.rowCount(); ++row) {
            const auto cell = [&](std::size_t column) {
                const std::optional<double> number = table.number(row, column);
                if (!number) {
                    throw InputError(table.sourceOf(row), "a wall needs x1, y1, x2 and y2", "Fill in all four.");
                }
                return *number;
            };
            walls.lines.push_back({{cell(0), cell(1)}, {cell(2), cell(3)}});
        }

        PlanFile result;
        result.resolution = options.resolution.value_or(1);
        result.floors.push_back({.plan = planOfLayers({walls}, result.resolution, progress)});
        return result;
    }
};

#include "wall_list.moc"
