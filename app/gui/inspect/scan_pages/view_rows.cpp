#include "gui/inspect/scan_pages/view_rows.hpp"

#include "gui/session/file_dialogs.hpp"

#include "thermarover/core/files.hpp"
#include "thermarover/painting/scan_painting.hpp"
#include "thermarover/project/free_name.hpp"
#include "thermarover/report/scan_drawing.hpp"
#include "thermarover/scan_jobs/scan_views.hpp"
#include "thermarover/scan_jobs/scans.hpp"

#include <QBuffer>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QLineEdit>
#include <QPushButton>

namespace thermarover::gui {
namespace {

bool editShownScan(ScanView& view, const QString& description, const std::function<void(Scan&)>& change) {
    return view.session().edit(description, [&](Project& project) { change(scanCalled(project, view.scan()->id)); });
}

/// Keeps a list in step with what the shown scan has, each item under its name. The newest is chosen when one is added.
template <typename Item, typename Label>
void followItems(ScanView& view, std::vector<Item> Scan::*items, const Label& labelOf, QComboBox* list,
                 QPushButton* remove) {
    QObject::connect(&view, &ScanView::scansChanged, list, [=, &view] {
        const int before = list->count();
        const int chosen = list->currentIndex();
        list->clear();
        if (view.scan() != nullptr) {
            for (const Item& item : view.scan()->*items) {
                list->addItem(labelOf(item), toQt(item.name));
            }
        }
        list->setCurrentIndex(list->count() == before ? chosen : list->count() - 1);
        list->setEnabled(list->count() > 0);
        remove->setEnabled(list->count() > 0);
    });
}

void addSections(Form& form, ScanView& view) {
    form.addNote(Form::tr("A section goes through the point that you picked last, or else through the middle."));
    QDoubleSpinBox* thickness =
        form.addNumber(Form::tr("Thickness"), Form::tr("How deep a slice the next section shows"),
                       {0.005, 100, 0.05, 3, Form::tr("m")}, 0.2, [](double) {});
    const auto cutFrom = [thickness, &view](StandardView from) {
        return [=, &view] {
            View section = view.currentView();
            std::vector<Point3> through = view.pickedPoints();
            if (through.empty()) {
                through.push_back(usualSectionPoint(*view.scan()));
            }
            section.takeSection(from, through.back(), thickness->value());
            view.showView(section);
            view.viewport().showAll();
        };
    };
    form.addButton(Form::tr("Plan"), Form::tr("Cut level, and look from the top"), cutFrom(StandardView::Top));
    form.addButtonBeside(Form::tr("Along x"), Form::tr("Cut upright, and look from the front"),
                         cutFrom(StandardView::Front));
    form.addButtonBeside(Form::tr("Along y"), Form::tr("Cut upright, and look from the side"),
                         cutFrom(StandardView::Side));
}

void addSavedViews(Form& form, ScanView& view) {
    QComboBox* list = form.addChoice(
        Form::tr("Saved views"), Form::tr("Go back to a view, with its clipping"), {},
        [&view](int index) { view.showView(viewCalled(*view.scan(), view.scan()->views.at(index).name)); });
    form.addButton(Form::tr("Save this view…"), Form::tr("Keep the camera and the clipping in the project"), [&] {
        auto* question = new Form;
        QLineEdit* name = question->addText(Form::tr("Name"), {}, [](const QString&) {});
        name->setText(toQt(freeName(view.scan()->views, Form::tr("View").toStdString())));
        name->selectAll();
        runFormDialog(&form, Form::tr("Save this view"), question, Form::tr("Save"), [&] {
            editShownScan(view, Form::tr("Save a view"),
                          [&](Scan& scan) { saveView(scan, name->text().toStdString(), view.currentView()); });
        });
    });
    QPushButton* remove =
        form.addButtonBeside(Form::tr("Remove view"), Form::tr("Remove the view that is chosen above"), [list, &view] {
            editShownScan(view, Form::tr("Remove a view"),
                          [&](Scan& scan) { removeView(scan, list->currentData().toString().toStdString()); });
        });
    followItems(
        view, &Scan::views, [](const SavedView& saved) { return toQt(saved.name); }, list, remove);
}

void saveViewAsPicture(ScanView& view) {
    QBuffer png;
    view.viewport().grab().save(&png, "PNG");
    const QString file = askWhereToSave(&view, Form::tr("Save the view as a picture"), toQt(view.scan()->name) + ".png",
                                        fileFilter(Form::tr("PNG picture"), {"*.png"}));
    view.session().saveInBackground(file,
                                    [bytes = png.data().toStdString()](const Project&, const auto& path,
                                                                       const Progress&) { writeFile(path, bytes); });
}

void saveViewAsDrawing(ScanView& view, std::optional<int> scale) {
    const QString file = askWhereToSave(&view, Form::tr("Save the view as a drawing"), toQt(view.scan()->name) + ".pdf",
                                        fileFilter(Form::tr("PDF drawing"), {"*.pdf"}));
    std::vector<std::string> ids;
    for (const Scan* shown : view.scans()) {
        ids.push_back(shown->id);
    }
    const auto write = [=, shown = view.currentView()](const Project& project, const auto& path, const Progress&) {
        std::vector<const Scan*> scans(ids.size());
        std::ranges::transform(ids, scans.begin(), [&](const std::string& id) { return project.findScan(id); });
        writeScanDrawing(project, scans, shown, scale, path);
    };
    view.session().saveInBackground(file, write);
}

void addViewExports(Form& form, ScanView& view) {
    QComboBox* scales = form.addChoice(Form::tr("Drawing scale"), Form::tr("The sheet is chosen to fit"),
                                       {Form::tr("To fit A3")}, [](int) {});
    for (const int scale : {10, 20, 50, 100, 200, 500}) {
        scales->addItem(QString("1:%1").arg(scale), scale);
    }
    form.addButton(Form::tr("Save drawing…"), Form::tr("Write what is shown as a PDF that is true to scale"),
                   [scales, &view] {
                       std::optional<int> scale;
                       if (scales->currentData().isValid()) {
                           scale = scales->currentData().toInt();
                       }
                       saveViewAsDrawing(view, scale);
                   });
    form.addButtonBeside(Form::tr("Save picture…"), Form::tr("Write the view as you see it, with its legend, as PNG"),
                         [&view] { saveViewAsPicture(view); });
}

} // namespace

void addViewRows(Form& form, ScanView& view) {
    addSections(form, view);
    addSavedViews(form, view);
    addViewExports(form, view);
}

void addMeasurementRows(Form& form, ScanView& view) {
    form.addNote(
        Form::tr("Measure with Distance or Area, and keep the result. It then shows in the view and in drawings."));
    QLineEdit* name = form.addText(Form::tr("Call it"), Form::tr("The name of the next measurement that you keep"),
                                   [](const QString&) {});
    QComboBox* list = form.addChoice(Form::tr("Kept"), Form::tr("The measurements of this scan"), {}, [](int) {});
    QPushButton* keep =
        form.addButton(Form::tr("Keep it"), Form::tr("Keep what you have just measured"), [name, &view] {
            if (std::optional<KeptMeasurement> measurement = view.measurement()) {
                measurement->name = name->text().toStdString();
                editShownScan(view, Form::tr("Keep a measurement"),
                              [&](Scan& scan) { keepMeasurement(scan, *measurement); });
                name->clear();
                view.forgetPicks();
            }
        });
    QObject::connect(&view, &ScanView::readOut, keep,
                     [keep, &view] { keep->setEnabled(view.measurement().has_value()); });
    QPushButton* remove = form.addButtonBeside(
        Form::tr("Remove measurement"), Form::tr("Remove the one that is chosen above"), [list, &view] {
            editShownScan(view, Form::tr("Remove a measurement"),
                          [&](Scan& scan) { removeMeasurement(scan, list->currentData().toString().toStdString()); });
        });
    followItems(
        view, &Scan::measurements, [](const KeptMeasurement& kept) { return labelOf(kept); }, list, remove);
}

std::vector<Annotation> measurementMarks(const ScanView& view) {
    std::vector<Annotation> marks;
    for (const Scan* scan : view.scans()) {
        for (const KeptMeasurement& kept : scan->measurements) {
            const std::vector<Point3> points = kept.moved(scan->T_map_scan).points;
            if (std::ranges::any_of(points, [&](const Point3& point) { return view.cut().contains(point); })) {
                marks.push_back({points, labelOf(kept), kept.isArea});
            }
        }
    }
    return marks;
}

} // namespace thermarover::gui
