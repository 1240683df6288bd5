// The editor's page: it waits for the draft, and then sets each part to work.

import { showAnswer } from "./answer.js";
import { followRefusals } from "./dialogs.js";
import { byId } from "./dom.js";
import { followFiles, isBlank, offerFiles } from "./files.js";
import { showHeader } from "./header.js";
import { showJobs } from "./jobs.js";
import { followKeys } from "./keys.js";
import { connect } from "./link.js";
import { showMessages } from "./messages.js";
import { showPanel } from "./panel.js";
import { deck } from "./playback.js";
import { followPointer } from "./pointer.js";
import { showStage } from "./stage.js";
import { showToolBar } from "./tool-bar.js";
import { followTool } from "./tracing.js";

await connect();
showHeader();
showToolBar();
showMessages();
showStage();
showPanel();
showAnswer();
showJobs();
deck.follow();
followPointer(byId("stage"));
followTool();
followKeys();
followFiles();
followRefusals();
if (isBlank()) await offerFiles();
