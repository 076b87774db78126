apiVersion: v2
name: separatrix
description: Plans tensor-network contractions and simulates quantum circuits exactly.
type: application
version: 0.1.0
appVersion: 0.1.0
kubeVersion: ">=1.25.0-0"
