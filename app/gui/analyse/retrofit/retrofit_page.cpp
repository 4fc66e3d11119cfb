#include "gui/analyse/retrofit/retrofit_page.hpp"

#include "gui/analyse/retrofit/layer_dialog.hpp"
#include "gui/analyse/retrofit/option_views.hpp"
#include "gui/session/file_dialogs.hpp"
#include "gui/widgets/common/form.hpp"
#include "gui/widgets/common/text.hpp"

#include "thermarover/core/files.hpp"

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

namespace thermarover::gui {
namespace {

QString describeFit(const SetPointFit& fit, const ThermalDisplay& display) {
    QStringList shares;
    for (std::size_t bin = 0; bin < std::min<std::size_t>(fit.measured.size(), 10); ++bin) {
        shares.append(Session::tr("%1 °C %2% and %3%")
                          .arg(fit.lowest + static_cast<int>(bin))
                          .arg(formatNumber(100 * fit.measured[bin], 0), formatNumber(100 * fit.simulated[bin], 0)));
    }
    return (fit.ofHeating ? Session::tr("The readings fit heating to %1 %2 best, within %3 K.")
                          : Session::tr("The readings fit cooling to %1 %2 best, within %3 K."))
               .arg(formatNumber(display.shown(fit.setPoint), 1), display.unit(), formatNumber(fit.misfit, 2)) +
           Session::tr(" Hours read and simulated: %1.").arg(shares.join("; "));
}

class RetrofitForm : public Form {
public:
    RetrofitForm(Session& session, OptionViews& views) : session_(session), views_(views) {
        // Queued, because the rows may be made anew while one of them is in use.
        connect(
            &session.document(), &Document::changed, this, [this](Document::Changes changes) { follow(changes); },
            Qt::QueuedConnection);
        follow(Document::Everything);
    }

private:
    void follow(Document::Changes changes) {
        const RetrofitStudy& study = session_.project().retrofit;
        const bool rebuilt = changes.testAnyFlags({Document::Network, Document::Floors, Document::Scans});
        if (rebuilt || study != ranked_) {
            views_.showResult({});
        }
        if (rebuilt || study != shown_) {
            shown_ = study;
            refill([this] {
                addZone();
                addEnvelope();
                addStudy();
                addEnergyPlus();
            });
        }
        showFigures();
    }

    void change(const std::function<void(RetrofitSettings&)>& how) {
        if (session_.edit(
                Session::tr("Change the retrofit study"), [&](Project& project) { how(project.retrofit.settings); },
                true)) {
            shown_ = session_.project().retrofit;
        }
    }

    void addNumbers(std::size_t first, std::size_t end) {
        const ThermalDisplay display = session_.project().thermalDisplay;
        for (const RetrofitNumber& number : retrofitNumbers().subspan(first, end - first)) {
            const bool isHeat = std::string_view(number.unit) == "°C";
            const auto shown = [&](double value) { return isHeat ? display.shown(value) : value; };
            const NumberRange range{shown(number.least), shown(number.most),
                                    std::pow(10, std::min(0, 1 - number.decimals)), number.decimals,
                                    isHeat ? display.unit() : number.unit};
            showValue(addNumber(number.title, number.hint, range,
                                [=, this, &number](double value) {
                                    change([&](RetrofitSettings& settings) {
                                        number.in(settings) = std::clamp(isHeat ? display.celsiusOf(value) : value,
                                                                         number.least, number.most);
                                    });
                                }),
                      shown(number.in(shown_.settings)));
        }
    }

    void addZone() {
        const Project& project = session_.project();
        QStringList names{Session::tr("The whole building")};
        std::vector<std::string> ids{""};
        for (const Room& room : project.network.rooms) {
            names.append(toQt(room.name));
            ids.push_back(room.id);
        }
        addChoice(Session::tr("Zone"), Session::tr("It is simulated as one space"), names, [this, ids](int index) {
            session_.edit(Session::tr("Choose the zone"),
                          [&](Project& changed) { changed.retrofit.settings.room = ids[index]; });
        })->setCurrentIndex(static_cast<int>(std::ranges::find(ids, shown_.settings.room) - ids.begin()));
        Warnings shownBefore;
        addFact(Session::tr("Weather"), toQt(weatherOf(project, shownBefore).place));
        addButton(Session::tr("Weather…"), Session::tr("Open an EPW file of the building's place"),
                  [this] { openSome(Session::tr("Weather"), "*.epw"); });
        addButtonBeside(Session::tr("Layers from IDF…"), Session::tr("Take the constructions of an EnergyPlus model"),
                        [this] { openSome(Session::tr("EnergyPlus model"), "*.idf"); });
    }

    void openSome(const QString& kind, const QString& pattern) {
        for (const QString& file : askForFiles(this, kind, {fileFilter(kind, {pattern})})) {
            openEnergyFile(session_, toPath(file));
        }
    }

    void addEnvelope() {
        addButton(Session::tr("Wall…"), Session::tr("Its layers, lives and costs"),
                  [this] { editLayers(session_, window(), Part::Wall); });
        addButtonBeside(Session::tr("Roof…"), {}, [this] { editLayers(session_, window(), Part::Roof); });
        addButtonBeside(Session::tr("Floor…"), {}, [this] { editLayers(session_, window(), Part::Floor); });
        addNumbers(0, 1);
        uValues_ = addNote();
        uValues_->setAccessibleName(Session::tr("U-values"));
        surveyed_.clear();
        try {
            for (const SurveyedWall& wall :
                 session_.project().scans.empty() ? std::vector<SurveyedWall>() : surveyedWalls(session_.project())) {
                surveyed_ +=
                    (wall.simulated ? Session::tr(" The simulated survey “%1” gives %2 ± %3.")
                                    : Session::tr(" The survey “%1” gives %2 ± %3."))
                        .arg(toQt(wall.survey), formatNumber(wall.uValue, 2), formatNumber(wall.uncertainty, 2));
            }
        } catch (const InputError&) {
            surveyed_ = Session::tr(" A survey's U-value needs the plan's rooms.");
        }
        addNumbers(2, 4);
        addButton(Session::tr("Fit the set point to the readings"),
                  Session::tr("Those of robots and loggers in the zone"), [this] { calibrate(); });
        beginFolded(Session::tr("Building and prices"));
        const std::array<Glazing, 5> glazings{{{1}, {2}, {2, true}, {3}, {3, true}}};
        addChoice(Session::tr("Glazing"), {},
                  {Session::tr("Single"), Session::tr("Double"), Session::tr("Double, coated"), Session::tr("Triple"),
                   Session::tr("Triple, coated")},
                  [this, glazings](int index) {
                      change([&](RetrofitSettings& settings) { settings.glazing = glazings.at(index); });
                  })
            ->setCurrentIndex(
                static_cast<int>(std::ranges::find(glazings, shown_.settings.glazing) - glazings.begin()) % 5);
        addNumbers(4, retrofitNumbers().size());
        addNumbers(1, 2);
        endFolded();
    }

    void addStudy() {
        addPrimaryButton(Session::tr("Rank the renewals"), Session::tr("Every combination of the layers that age"),
                         [this] { study(); });
        addChoice(Session::tr("Rank by"), {}, {Session::tr("Energy"), Session::tr("Cost"), Session::tr("Payback")},
                  [this](int index) {
                      ranking_ = static_cast<Ranking>(index);
                      if (auto result = views_.result()) {
                          rank(result->options, result->ranking = ranking_);
                          views_.showResult(result);
                      }
                  })
            ->setCurrentIndex(static_cast<int>(ranking_));
        savers_ = {
            addButton(Session::tr("Save as CSV…"), {}, [this] { save("retrofit.csv", Session::tr("Table")); }),
            addButtonBeside(Session::tr("Save as PDF…"), {}, [this] { save("retrofit.pdf", Session::tr("Report")); })};
    }

    void addEnergyPlus() {
        beginFolded("EnergyPlus");
        addNote(Session::tr("Writes the model that the layers were taken from aged, and with each renewal.") +
                (hasEnergyPlus() ? "" : Session::tr(" EnergyPlus is not installed, so they are not run.")));
        addButton(Session::tr("Write the variants…"), {}, [this] { writeVariants(false); });
        if (hasEnergyPlus()) {
            addButtonBeside(Session::tr("Write and run…"), {}, [this] { writeVariants(true); });
        }
        endFolded();
    }

    void showFigures() {
        const RetrofitSettings& settings = session_.project().retrofit.settings;
        uValues_->setText(Session::tr("The wall's U is %1 W/(m² K) as built, and %2 now.")
                              .arg(formatNumber(settings.envelope[0].uValue(), 2),
                                   formatNumber(aged(settings.envelope[0], settings.ageing).uValue(), 2)) +
                          surveyed_);
        for (QPushButton* button : savers_) {
            button->setEnabled(views_.result().has_value());
        }
    }

    void study() {
        takeTypedText();
        session_.runInBackground(Session::tr("Ranking the renewals"),
                                 [this, ranking = ranking_](const Project& project, const Progress& progress) {
                                     Warnings warnings;
                                     RetrofitResult result = studyRetrofit(project, ranking, warnings, progress);
                                     return [this, result = std::move(result), warnings] {
                                         ranked_ = session_.project().retrofit;
                                         views_.showResult(result);
                                         showFigures();
                                         session_.warn(warnings);
                                     };
                                 });
    }

    void calibrate() {
        const auto said = std::make_shared<QString>();
        session_.editInBackground(
            Session::tr("Fit the set point"),
            [said](Project& project, const Progress& progress) {
                Warnings warnings;
                *said = describeFit(calibrateSetPoint(project, warnings, progress), project.thermalDisplay);
                *said += " " + joined(warnings, " ");
                return Warnings();
            },
            [this, said] { Q_EMIT session_.message(Severity::Note, said->trimmed()); });
    }

    void save(const QString& name, const QString& kind) {
        session_.saveInBackground(askWhereToSave(this, Session::tr("Save the options"), name,
                                                 fileFilter(kind, {"*." + name.section('.', -1)})),
                                  [result = *views_.result(), asTable = name.endsWith("csv")](
                                      const Project& project, const std::filesystem::path& file, const Progress&) {
                                      asTable ? writeFile(file, retrofitCsv(result))
                                              : writeRetrofitSheets(project, result, file);
                                  });
    }

    void writeVariants(bool run) {
        const QStringList models = askForFiles(this, Session::tr("The model that the layers were taken from"),
                                               {fileFilter(Session::tr("EnergyPlus model"), {"*.idf"})});
        const QString folder =
            models.empty() ? "" : askForFolderToSave(this, Session::tr("A folder for the variants"), "variants");
        if (folder.isEmpty()) {
            return;
        }
        session_.runInBackground(
            Session::tr("Writing the variants"), [=, this](const Project& project, const Progress& progress) {
                Warnings warnings;
                const std::size_t count =
                    writeIdfVariants(project, toPath(models.front()), toPath(folder), run, warnings, progress).size();
                return [=, this] {
                    session_.warn(warnings);
                    Q_EMIT session_.status(
                        Session::tr("%1 models are in %2, listed in variants.csv").arg(count).arg(folder));
                };
            });
    }

    Session& session_;
    OptionViews& views_;
    RetrofitStudy shown_;  ///< What the rows were made for.
    RetrofitStudy ranked_; ///< And the options.
    Ranking ranking_ = Ranking::Payback;
    QString surveyed_;
    QLabel* uValues_ = nullptr;
    std::array<QPushButton*, 2> savers_{};
};

} // namespace

Workspace::Parts makeRetrofitPage(Session& session) {
    auto* views = new OptionViews;
    return {Session::tr("Retrofit"), {}, views->centre(), new RetrofitForm(session, *views), views->details()};
}

void openEnergyFile(Session& session, const std::filesystem::path& file, const std::function<void()>& done) {
    const bool isModel = lowerCase(file.extension().string()) == ".idf";
    session.editInBackground(
        isModel ? Session::tr("Take the constructions") : Session::tr("Take the weather"),
        [=](Project& project, const Progress&) {
            Warnings warnings;
            isModel ? takeIdfConstructions(project, file, warnings) : setWeather(project, file, warnings);
            return warnings;
        },
        done);
}

} // namespace thermarover::gui
