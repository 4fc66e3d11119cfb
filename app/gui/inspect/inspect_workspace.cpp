#include "gui/inspect/inspect_workspace.hpp"

#include "gui/inspect/scan_pages/align_page.hpp"
#include "gui/inspect/scan_pages/patch_page.hpp"
#include "gui/inspect/scan_pages/scan_page.hpp"
#include "gui/inspect/thermal_pages/findings_page.hpp"
#include "gui/inspect/thermal_pages/image_page.hpp"
#include "gui/inspect/thermal_pages/opening.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/session/reviewed_import.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/text.hpp"
#include "gui/widgets/common/theme.hpp"
#include "gui/widgets/plots/profile_plot.hpp"

#include "thermarover/core/text.hpp"
#include "thermarover/inspection_jobs/images.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QLabel>
#include <QPushButton>
#include <QSplitter>
#include <QTabWidget>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

QWidget* makeReadoutPane(ScanView& view) {
    auto* form = new Form;
    QLabel* label = form->addNote();
    label->setAccessibleName(InspectWorkspace::tr("Readout"));
    label->setTextInteractionFlags(Qt::TextSelectableByMouse);
    auto* profile = new ProfilePlot;
    auto* pane = new QWidget;
    auto* column = new QVBoxLayout(pane);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(form);
    column->addWidget(profile);
    profile->hide();
    QObject::connect(&view, &ScanView::readOut, label, [=, &view](const Readout& readout) {
        if (readout.text.isEmpty()) {
            label->setForegroundRole(QPalette::PlaceholderText);
            label->setText(InspectWorkspace::tr("Drag to orbit, right-drag to pan, scroll to zoom. Click a point to "
                                                "read its values; double-click to centre on it."));
        } else {
            label->setForegroundRole(QPalette::WindowText);
            label->setText(readout.text);
        }
        const ThermalDisplay& display = view.session().project().thermalDisplay;
        std::vector<float> shown = readout.profile;
        for (float& value : shown) {
            value = static_cast<float>(display.shown(value));
        }
        profile->setVisible(!shown.empty());
        profile->showProfile(shown, readout.length, display.unit());
    });
    return pane;
}

/// Without a scan only the images can be worked on, and a selected image brings them to the front.
void followSelection(Session& session, QTabWidget& tabs, QWidget& images) {
    const Document& document = session.document();
    QObject::connect(&document, &Document::changed, &tabs, [&] {
        for (int tab = 0; tab < tabs.count(); ++tab) {
            tabs.setTabEnabled(tab, tabs.widget(tab) == &images || !document.project().scans.empty() ||
                                        document.project().shots.empty());
        }
    });
    QObject::connect(&document, &Document::selectionChanged, &tabs, [&] {
        if (!document.selection().shot.empty()) {
            tabs.setCurrentWidget(&images);
        } else if (!document.selection().scan.empty() && tabs.currentWidget() == &images) {
            tabs.setCurrentIndex(0);
        }
    });
}

} // namespace

InspectWorkspace::InspectWorkspace(Session& session) : session_(session) {
    auto* view = new ScanView(session);
    auto* tabs = new QTabWidget;
    tabs->setAccessibleName(tr("Work on the scan"));
    auto* details = new QStackedWidget;
    InspectPage* scans = new ScanPage(*view);
    InspectPage* images = new ImagePage(*view);
    for (InspectPage* page : std::initializer_list<InspectPage*>{scans, new AlignPage(*view), new PatchPage(*view),
                                                                 images, new FindingsPage(*view)}) {
        tabs->addTab(page, page->title());
        details->addWidget(page->makeDetails());
        view->addPage(*page);
    }
    const auto showPage = [=](int index) {
        view->showPage(*static_cast<InspectPage*>(tabs->widget(index)));
        details->setCurrentIndex(index);
    };
    auto* properties = new QSplitter(Qt::Vertical);
    properties->setHandleWidth(1);
    properties->setChildrenCollapsible(false);
    properties->addWidget(tabs);
    properties->addWidget(makeReadoutPane(*view));
    properties->setStretchFactor(0, 1);
    properties->setSizes({540, 90});
    followSelection(session, *tabs, *images);
    connect(tabs, &QTabWidget::currentChanged, view, showPage);

    const std::array parts{
        new ContentOrHint(view, {tr("No scan yet"),
                                 tr("Open a point cloud or a thermogram, or drop a folder of thermograms here."),
                                 tr("Open a scan or a thermogram…"), [this] { chooseFiles(); }}),
        new ContentOrHint(properties, {.text = tr("A scan's colours and measurements are shown here.")}),
        new ContentOrHint(details, {.text = tr("A scan's histogram is shown here.")})};
    setParts({tr("Inspect"), icon("inspect"), parts[0], parts[1], parts[2]});
    for (ContentOrHint* part : parts) {
        connect(&session.document(), &Document::changed, part, [part, &session] {
            part->showContent(!session.project().scans.empty() || !session.project().shots.empty());
        });
    }
}

QStringList InspectWorkspace::filePatterns() const {
    QStringList patterns = patternsOf(FileKind::Cloud) + patternsOf(FileKind::Thermogram) << "*.json";
    patterns.removeDuplicates();
    return patterns;
}

bool InspectWorkspace::recognises(const std::filesystem::path& file) const {
    return isSurveyFile(file) || FormatRegistry::installed().isThermogram(file) ||
           (FormatRegistry::installed().find(file, FileKind::Cloud) != nullptr && isPointList(file));
}

bool InspectWorkspace::takesFolder(const std::filesystem::path& folder) const {
    return std::ranges::any_of(thermogramCandidatesIn(folder),
                               [](const auto& file) { return FormatRegistry::installed().isThermogram(file); });
}

void InspectWorkspace::openFile(const std::filesystem::path& file) {
    const FormatRegistry& registry = FormatRegistry::installed();
    if (std::filesystem::is_directory(file)) {
        openThermogramFolder(session_, parts().centre->window(), file, [this, file] { Q_EMIT fileOpened(file); });
    } else if (registry.isThermogram(file) || (registry.find(file, FileKind::Thermogram) != nullptr &&
                                               registry.find(file, FileKind::Cloud) == nullptr)) {
        openThermogram(session_, parts().centre->window(), file, [this, file] { Q_EMIT fileOpened(file); });
    } else {
        openScan(file);
    }
}

void InspectWorkspace::openScan(const std::filesystem::path& file) {
    const auto read = [file](Project& project, Account& account, const Progress& progress) {
        if (lowerCase(file.extension().string()) == ".json") {
            addSurvey(project, file, account, progress);
        } else {
            findWhichWayIsUp(project, addScan(project, file, {}, account, progress), account);
        }
        return Session::ResultEdit();
    };
    const auto done = [this, file] {
        session_.document().select({.scan = session_.project().scans.back().id});
        Q_EMIT fileOpened(file);
    };
    importWithReview(session_, parts().centre->window(), {tr("Open scan"), file, read, done});
}

} // namespace thermarover::gui
