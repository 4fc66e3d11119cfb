#include "gui/analyse/airflow/layout_rows.hpp"

#include "gui/session/exporting.hpp"
#include "gui/widgets/common/buttoned_table.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/climate_jobs/airflow.hpp"
#include "thermarover/painting/air_painting.hpp"

#include <QComboBox>
#include <QLabel>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

/// Both layouts from the side and from above.
class LayoutPictures : public QWidget {
public:
    explicit LayoutPictures(const Project& project) : project_(project) {
        setAccessibleName(Session::tr("The two layouts"));
    }

    void showQuantity(AirQuantity quantity) {
        quantity_ = quantity;
        update();
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        QPainter painter(this);
        const double split = 0.42 * height();
        paintAirCuts(painter, {0, 0, 1.0 * width(), split - 8}, project_, quantity_, AirCut::Section);
        paintAirCuts(painter, {0, split, 1.0 * width(), height() - split}, project_, quantity_, AirCut::Plan);
    }

private:
    Project project_;
    AirQuantity quantity_ = AirQuantity::Temperature;
};

void compareLayouts(const Project& project, QWidget* parent) {
    constexpr std::array quantities{AirQuantity::Temperature, AirQuantity::Speed, AirQuantity::Draught};
    auto* pictures = new LayoutPictures(project);
    auto* choice = new QComboBox;
    choice->setAccessibleName(Session::tr("Show"));
    for (const AirQuantity quantity : quantities) {
        choice->addItem(titleOf(quantity, project.thermalDisplay));
    }
    QObject::connect(choice, &QComboBox::activated, pictures,
                     [=](int index) { pictures->showQuantity(quantities.at(index)); });
    const AirflowVerdict verdict = airflowVerdictOf(project);
    QLabel* words = makeNote(toQt(verdict.comparison) +
                             (verdict.simulated ? Session::tr(" This rests on simulated data.") : QString()));
    words->setAccessibleName(Session::tr("Comparison"));
    auto* content = new QWidget;
    auto* column = new QVBoxLayout(content);
    column->setContentsMargins({});
    column->addWidget(choice, 0, Qt::AlignLeft);
    column->addWidget(pictures, 1);
    column->addWidget(words);
    runContentDialog(parent, Session::tr("Two layouts of the vents"), content, {860, 660});
}

} // namespace

void addLayoutRows(Form& form, Session& session) {
    const AirflowStudy& study = session.project().airflow;
    form.addButton(Session::tr("Report…"), Session::tr("Save the verdict with pictures as a PDF"),
                   [&] { exportInteractively(session, &form, "airflow-pdf"); });
    if (study.kept == study.solution) {
        form.addNote(Session::tr("This layout is kept. Change the vents and compute again, to compare the two."));
        return;
    }
    form.addButtonBeside(Session::tr("Keep this layout"),
                         Session::tr("Keep this result, to compare another layout of the vents with it"),
                         [&] { session.edit(Session::tr("Keep the layout"), keepLayout); });
    if (study.kept) {
        form.addButton(Session::tr("Compare the layouts…"), Session::tr("See the kept layout beside the present one"),
                       [&] { compareLayouts(session.project(), form.window()); });
        form.addButtonBeside(Session::tr("Forget"), Session::tr("Forget the layout that was kept"), [&] {
            session.edit(Session::tr("Forget the layout"), [](Project& project) { project.airflow.kept = {}; });
        });
    }
}

} // namespace thermarover::gui
