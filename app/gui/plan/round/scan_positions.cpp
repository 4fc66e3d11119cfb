#include "gui/plan/round/scan_positions.hpp"

#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/robot_jobs/exploring.hpp"

namespace thermarover::gui {

void proposeScanTasks(Session& session, QWidget* parent) {
    const Floor* shown = session.document().currentFloor();
    if (shown == nullptr) {
        return;
    }
    const std::string floor = shown->id;
    CoverOptions options;
    auto* form = new Form;
    form->addNote(Session::tr("Finds the fewest places from which a scanner sees %1, and adds them to the tasks.")
                      .arg(toQt(shown->name)));
    form->addNumber(Session::tr("Scanner range"), Session::tr("The distance up to which a scan counts"),
                    {2, 30, 1, 0, Session::tr("m")}, options.range, [&](double metres) { options.range = metres; });
    form->addNumber(Session::tr("Coverage"),
                    Session::tr("The share of the floor that must be seen. The last corners take many scans."),
                    {10, 100, 1, 0, "%"}, 100 * options.share, [&](double percent) { options.share = percent / 100; });
    runFormDialog(parent, Session::tr("Scan positions"), form, Session::tr("Add the tasks"), [&] {
        const auto cover = std::make_shared<Cover>();
        session.editInBackground(
            Session::tr("Add scan positions"),
            [=](Project& project, const Progress& progress) {
                Warnings warnings;
                *cover = proposeScanPositions(project, floor, options, progress);
                makeScanTasks(project, floor, cover->positions, warnings);
                return warnings;
            },
            [&session, cover] {
                Q_EMIT session.status(
                    Session::tr("%1% of the floor is seen from %2")
                        .arg(formatNumber(100 * cover->share, 1), toQt(counted(cover->positions.size(), "position"))));
            });
    });
}

} // namespace thermarover::gui
