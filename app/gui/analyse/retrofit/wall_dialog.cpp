#include "gui/analyse/retrofit/wall_dialog.hpp"

#include "gui/widgets/common/buttoned_table.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/climate_jobs/retrofit.hpp"
#include "thermarover/painting/retrofit_painting.hpp"

#include <QLabel>
#include <QVBoxLayout>

namespace thermarover::gui {

void chooseWallValues(Session& session, QWidget* parent) {
    WallValues values = wallValuesOf(session.project());
    auto* list = new ButtonedTable(new Table(Session::tr("Surveyed walls"), wallHeadings(), {1, 2, 3}));
    QLabel* note = makeNote();
    const auto show = [&] {
        int row = 0;
        for (const WallValue& wall : values.walls) {
            list->table().setRow(row++, wallRow(wall));
        }
        list->table().fitColumns();
        QString others = Session::tr("Walls that were not surveyed have the computed U-value.");
        if (values.ofOtherWalls) {
            others =
                Session::tr("Walls that were not surveyed have the mean of the measured values in use, %1 W/(m² K).")
                    .arg(formatNumber(*values.ofOtherWalls, 2));
        }
        note->setText(others + "\n" + joined(values.leftOut, "\n"));
    };
    const auto choose = [&](const std::string& wall, UValueSource source) {
        session.edit(Session::tr("Choose a U-value"), [&](Project& project) { chooseUValue(project, wall, source); });
        values = wallValuesOf(session.project());
        show();
    };
    list->addRowButton(Session::tr("Use the measured"), {},
                       [&](int row) { choose(values.walls.at(row).key, UValueSource::Measured); });
    list->addRowButton(Session::tr("Use the computed"), {},
                       [&](int row) { choose(values.walls.at(row).key, UValueSource::Computed); });
    list->addButton(Session::tr("All measured"), {}, [&] { choose({}, UValueSource::Measured); });
    list->addButton(Session::tr("All computed"), {}, [&] { choose({}, UValueSource::Computed); });
    show();
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->addWidget(list, 1);
    column->addWidget(note);
    runContentDialog(parent, Session::tr("U-values of the surveyed walls"), content, {760, 420});
}

} // namespace thermarover::gui
