#include "gui/inspect/inspect_workspace.hpp"

#include "gui/common/empty_view.hpp"
#include "gui/common/text.hpp"
#include "gui/common/theme.hpp"
#include "gui/scan_pages/align_page.hpp"
#include "gui/scan_pages/clean_page.hpp"
#include "gui/scan_pages/patch_page.hpp"
#include "gui/scan_pages/scan_page.hpp"
#include "gui/session/file_dialogs.hpp"

#include "thermarover/jobs/scans.hpp"

#include <QLabel>
#include <QMessageBox>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>

namespace thermarover::gui {
namespace {

QWidget* makeReadOut(ScanView& view) {
    auto* form = new Form;
    QLabel* label = form->addNote();
    label->setAccessibleName(InspectWorkspace::tr("Reading"));
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QObject::connect(&view, &ScanView::readOut, label, [label](const QString& text) {
        label->setForegroundRole(text.isEmpty() ? QPalette::PlaceholderText : QPalette::WindowText);
        label->setText(text.isEmpty() ? InspectWorkspace::tr(
                                            "Drag to orbit, right-drag to pan, scroll to zoom. Click a point to read "
                                            "it; double-click it to turn round it.")
                                      : text);
    });
    return form;
}

} // namespace

InspectWorkspace::InspectWorkspace(Session& session) : session_(session) {
    auto* view = new ScanView(session);
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(tr("Work on the scan"));
    auto* details = new QStackedWidget;
    std::vector<int> detailsOfPage;
    for (InspectPage* page : std::initializer_list<InspectPage*>{new ScanPage(*view), new CleanPage(*view),
                                                                 new AlignPage(*view), new PatchPage(*view)}) {
        tabs->addTab(page, page->title());
        QWidget* own = page->makeDetails();
        detailsOfPage.push_back(own != nullptr ? details->addWidget(own) : 0);
        view->addPage(*page);
    }
    const auto showPage = [=](int index) {
        view->showPage(*static_cast<InspectPage*>(tabs->widget(index)));
        details->setCurrentIndex(detailsOfPage[index]);
    };
    auto* properties = new QSplitter(Qt::Vertical);
    properties->setHandleWidth(1);
    properties->setChildrenCollapsible(false);
    properties->addWidget(tabs);
    properties->addWidget(makeReadOut(*view));
    properties->setStretchFactor(0, 1);
    properties->setSizes({540, 90});
    showPage(0);
    connect(tabs, &QTabWidget::currentChanged, view, showPage);

    const std::array parts{
        new ContentOrHint(view, {tr("No scan yet"), tr("Open a point cloud, or drop one here, to see it in 3D."),
                                 tr("Open a scan…"), [this] { chooseFiles(); }}),
        new ContentOrHint(properties, {.text = tr("A scan's colours and measurements are shown here.")}),
        new ContentOrHint(details, {.text = tr("A scan's histogram is shown here.")})};
    setParts({tr("Inspect"), icon("inspect"), parts[0], parts[1], parts[2]});
    for (ContentOrHint* part : parts) {
        connect(view, &ScanView::scansChanged, part, [=] { part->showContent(view->scan() != nullptr); });
    }
}

QStringList InspectWorkspace::filePatterns() const {
    return patternsOf(FileKind::Cloud);
}

bool InspectWorkspace::recognises(const std::filesystem::path& file) const {
    return isPointList(file);
}

void InspectWorkspace::openScan(const std::filesystem::path& file, std::optional<TemperatureUnit> unit) {
    session_.runInBackground(tr("Open scan"),
                             [=, this](Project project, const Progress& progress) -> JobRunner::Finish {
                                 try {
                                     Warnings warnings;
                                     const std::string id = addScan(project, file, unit, warnings, progress);
                                     return [=, this] {
                                         session_.document().commit(tr("Open scan"), project);
                                         session_.document().select({.scan = id});
                                         session_.warn(warnings);
                                         Q_EMIT fileOpened(file);
                                     };
                                 } catch (const UnitInDoubt& doubt) {
                                     return [=, this] { askForUnit(file, toQt(doubt.cause())); };
                                 }
                             });
}

void InspectWorkspace::askForUnit(const std::filesystem::path& file, const QString& doubt) {
    QMessageBox box(QMessageBox::Question, "Thermarover",
                    tr("In %1 %2. Which is it?").arg(toQt(file.filename()), doubt), QMessageBox::Cancel,
                    parts().centre->window());
    box.setTextFormat(Qt::PlainText);
    QList<QAbstractButton*> answers;
    for (const QString& unit :
         {tr("Celsius"), tr("Fahrenheit"), tr("Kelvin"), tr("Kelvin × 100"), tr("No temperature")}) {
        answers.append(box.addButton(unit, QMessageBox::ActionRole));
    }
    box.exec();
    if (answers.contains(box.clickedButton())) {
        openScan(file, static_cast<TemperatureUnit>(answers.indexOf(box.clickedButton())));
    }
}

} // namespace thermarover::gui
