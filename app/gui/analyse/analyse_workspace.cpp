#include "gui/analyse/analyse_workspace.hpp"

#include "gui/analyse/airflow/airflow_page.hpp"
#include "gui/analyse/ambient_details.hpp"
#include "gui/analyse/logger_dialogs.hpp"
#include "gui/analyse/retrofit/retrofit_page.hpp"
#include "gui/plan_view/floor_chooser.hpp"
#include "gui/plan_view/picking.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/empty_view.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/theme.hpp"

#include "thermarover/climate_jobs/ambient_data.hpp"
#include "thermarover/core/files.hpp"
#include "thermarover/painting/ambient_painting.hpp"

#include <QComboBox>
#include <QDateTimeEdit>
#include <QDir>
#include <QLabel>
#include <QPushButton>
#include <QTabWidget>
#include <QToolBar>
#include <QVBoxLayout>

namespace thermarover::gui {
namespace {

/// A click selects a room.
class HeatMap : public QWidget, private MapTool {
public:
    HeatMap(Document& document, AmbientQuery& query)
        : document_(document), query_(query), map_(new MapView([this](Canvas& canvas) { paintRooms(canvas); })) {
        map_->setAccessibleName(Session::tr("Heat map"));
        map_->setTool(this);
        auto* bar = new QToolBar;
        bar->setIconSize({20, 20});
        bar->addAction(icon("fit"), Session::tr("Show the whole floor"), this, [this] { showWholeFloor(); });
        auto* title = new QLabel;
        title->setContentsMargins(8, 0, 8, 0);
        bar->addWidget(title);
        addFloorChooser(*bar, document);
        auto* column = new QVBoxLayout(this);
        column->setContentsMargins({});
        column->setSpacing(0);
        column->addWidget(bar);
        column->addWidget(map_, 1);

        connect(&query, &AmbientQuery::changed, this, [this, title] {
            title->setText((query_.hasSimulated() ? Session::tr("%1: the mean of each room, with simulated readings")
                                                  : Session::tr("%1: the mean of each room"))
                               .arg(nameOf(query_.quantity())));
            map_->update();
        });
        connect(&document, &Document::selectionChanged, map_, qOverload<>(&QWidget::update));
        connect(&document, &Document::currentFloorChanged, this, [this] { showWholeFloor(); });
        connect(&document, &Document::changed, this, [this](Document::Changes changes) {
            changes.testFlag(Document::Floors) ? showWholeFloor() : map_->update();
        });
    }

private:
    QCursor cursor() const override { return Qt::ArrowCursor; }

    void click(const Pointer& pointer) override {
        const Room* room = document_.currentFloor() != nullptr ? roomUnder(document_, pointer) : nullptr;
        document_.select({.room = room != nullptr ? room->id : ""});
    }

    void showWholeFloor() {
        if (const Floor* floor = document_.currentFloor()) {
            Box2 box = boundsOf(document_.project(), *floor);
            // For the scale.
            box.max.x += 0.08 * box.size().x;
            map_->fit(box);
        }
    }

    void paintRooms(Canvas& canvas) {
        const Floor* floor = document_.currentFloor();
        if (floor == nullptr) {
            canvas.label(canvas.window().centre,
                         Session::tr("With a floor plan and its rooms, the readings are mapped here."),
                         canvas.colours().faintText);
            return;
        }
        paintHeatMap(canvas, {document_.project(), *floor}, picture_, query_.rooms(), query_.quantity());
        if (const Room* room = document_.project().network.findRoom(document_.selection().room);
            room != nullptr && room->floor == floor->id) {
            canvas.area(room->outline, Qt::NoBrush, QPen(canvas.colours().selection, 4));
        }
    }

    Document& document_;
    AmbientQuery& query_;
    PlanPicture picture_;
    MapView* map_;
};

void addPeriodRows(Form& form, AmbientQuery& query) {
    for (const bool end : {false, true}) {
        auto* field = new QDateTimeEdit;
        field->setDisplayFormat("yyyy-MM-dd HH:mm");
        field->setCalendarPopup(true);
        field->setKeyboardTracking(false);
        form.addRow(end ? Session::tr("Until") : Session::tr("From"), Session::tr("In this computer's time zone"),
                    field);
        QObject::connect(field, &QDateTimeEdit::dateTimeChanged, &query, [&query, end](const QDateTime& typed) {
            const auto time = static_cast<double>(typed.toSecsSinceEpoch());
            query.setPeriod(end ? Period{std::min(query.period().from, time), time}
                                : Period{time, std::max(query.period().until, time)});
        });
        QObject::connect(&query, &AmbientQuery::changed, field, [&query, field, end] {
            const QSignalBlocker quiet(field);
            field->setDateTime(
                QDateTime::fromSecsSinceEpoch(static_cast<qint64>(end ? query.period().until : query.period().from)));
        });
    }
    const auto showLast = [&query](double seconds) {
        query.setPeriod({});
        query.setPeriod({.from = query.period().until - seconds});
    };
    form.addButton(Session::tr("All"), Session::tr("From the first reading to the last"), [=] { showLast(infinity); });
    form.addButtonBeside(Session::tr("Last day"), Session::tr("Up to the last reading"), [=] { showLast(86400); });
    form.addButtonBeside(Session::tr("Last hour"), Session::tr("Up to the last reading"), [=] { showLast(3600); });
}

} // namespace

AnalyseWorkspace::AnalyseWorkspace(Session& session)
    : session_(session), query_(new AmbientQuery(session, this)), tabs_(new QTabWidget) {
    const std::array parts{
        new ContentOrHint(new HeatMap(session.document(), *query_),
                          {tr("No readings yet"), tr("Run a mission in Monitor, or open a data logger's file."),
                           tr("Add readings…"), [this] { chooseFiles(); }}),
        new ContentOrHint(makeForm(), {.text = tr("What to look at is chosen here.")}),
        new ContentOrHint(new AmbientDetails(session, *query_), {.text = tr("Charts by room are shown here.")})};
    auto* centres = new QStackedWidget;
    auto* details = new QStackedWidget;
    tabs_->setDocumentMode(true);
    for (const Parts& page : {Parts{tr("Ambient"), {}, parts[0], parts[1], parts[2]}, makeAirflowPage(session),
                              makeRetrofitPage(session)}) {
        centres->addWidget(page.centre);
        tabs_->addTab(page.properties, page.title);
        details->addWidget(page.details);
    }
    connect(tabs_, &QTabWidget::currentChanged, centres, &QStackedWidget::setCurrentIndex);
    connect(tabs_, &QTabWidget::currentChanged, details, &QStackedWidget::setCurrentIndex);
    setParts({tr("Analyse"), icon("analyse"), centres, tabs_, details});
    for (ContentOrHint* part : parts) {
        connect(query_, &AmbientQuery::changed, part,
                [part, &session] { part->showContent(!session.project().ambient.empty()); });
    }
}

bool AnalyseWorkspace::recognises(const std::filesystem::path& file) const {
    return isLoggerFile(file);
}

void AnalyseWorkspace::openFile(const std::filesystem::path& file) {
    const bool isForEnergy = QDir::match("*.epw;*.idf", toQt(file.filename()));
    const auto opened = [=, this] {
        tabs_->setCurrentIndex(isForEnergy ? tabs_->count() - 1 : 0);
        Q_EMIT fileOpened(file);
    };
    isForEnergy ? openEnergyFile(session_, file, opened)
                : importReadings(session_, parts().centre->window(), file, opened);
}

bool AnalyseWorkspace::shows(const Selection& selection) const {
    return !session_.project().ambient.empty() &&
           (!selection.room.empty() || (!selection.floor.empty() && !selection.spot));
}

QWidget* AnalyseWorkspace::makeForm() {
    auto* form = new Form;
    form->addHeading(tr("Ambient readings"));
    QStringList names;
    std::for_each(allQuantities.begin(), allQuantities.end(),
                  [&](Quantity quantity) { names.append(nameOf(quantity)); });
    QComboBox* quantity = form->addChoice(tr("Show"), {}, names,
                                          [this](int index) { query_->setQuantity(static_cast<Quantity>(index)); });
    addPeriodRows(*form, *query_);
    form->addNote(
        tr("Click a room for its chart. A thermostat that was added as the building's own is checked under Sensors."));

    form->addHeading(tr("Files"));
    form->addButton(tr("Add readings…"), tr("A logger's file, an export of the building's system, or a mission record"),
                    [this] { chooseFiles(); });
    const auto save = [this, form](const QString& name, const QString& filter, const auto& write) {
        session_.saveInBackground(askWhereToSave(form, tr("Save the readings that are shown"), name, filter),
                                  [write, shown = query_->quantity(), period = query_->period()](
                                      const Project& project, const std::filesystem::path& file, const Progress&) {
                                      write(project, shown, period, file);
                                  });
    };
    form->addButton(tr("Save as CSV…"), tr("This quantity in this period. File, Export has all"), [=] {
        save("readings.csv", fileFilter(tr("Table"), {"*.csv"}),
             [](const Project& project, Quantity shown, const Period& period, const std::filesystem::path& file) {
                 writeFile(file, ambientCsv(project, shown, period));
             });
    });
    form->addButtonBeside(tr("Save as PDF…"), tr("The heat maps and tables"),
                          [=] { save("ambient.pdf", fileFilter(tr("Report"), {"*.pdf"}), &writeAmbientReport); });
    QPushButton* purge = form->addButton(tr("Remove simulated readings"), {}, [this] {
        session_.edit(tr("Remove simulated readings"),
                      [](Project& project) { std::erase_if(project.ambient, std::mem_fn(&Series::simulated)); });
    });
    connect(query_, &AmbientQuery::changed, form, [=, this] {
        quantity->setCurrentIndex(static_cast<int>(query_->quantity()));
        purge->setVisible(query_->hasSimulated());
    });
    return form;
}

} // namespace thermarover::gui
